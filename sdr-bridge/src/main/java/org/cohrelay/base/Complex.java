package org.cohrelay.base;

/** One complex number. Streams of samples use primitive arrays instead. */
public record Complex(double re, double im) {
    public static final Complex ZERO = new Complex(0, 0);
    public static final Complex ONE = new Complex(1, 0);

    public static Complex real(double re) {
        return new Complex(re, 0);
    }

    public static Complex polar(double magnitude, double radians) {
        return new Complex(magnitude * Math.cos(radians), magnitude * Math.sin(radians));
    }

    public Complex plus(Complex other) {
        return new Complex(re + other.re, im + other.im);
    }

    public Complex minus(Complex other) {
        return new Complex(re - other.re, im - other.im);
    }

    public Complex times(Complex other) {
        return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    public Complex times(double factor) {
        return new Complex(re * factor, im * factor);
    }

    public Complex conjugate() {
        return new Complex(re, -im);
    }

    /** The squared magnitude. */
    public double power() {
        return re * re + im * im;
    }

    public double magnitude() {
        return Math.sqrt(power());
    }

    /** In radians, from -π to π. */
    public double phase() {
        return Math.atan2(im, re);
    }

    public boolean isZero() {
        return re == 0 && im == 0;
    }

    public boolean isFinite() {
        return Double.isFinite(re) && Double.isFinite(im);
    }
}
