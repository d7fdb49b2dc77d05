package org.cohrelay.scenario;

/** A place on the field, in metres. */
public record Position(double x, double y) {
    double distanceTo(Position other) {
        double east = x - other.x;
        double north = y - other.y;
        return Math.sqrt(east * east + north * north);
    }
}
