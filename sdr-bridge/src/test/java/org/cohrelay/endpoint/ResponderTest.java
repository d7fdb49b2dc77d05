package org.cohrelay.endpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.cohrelay.air.Air;
import org.cohrelay.air.Impairments;
import org.cohrelay.air.Interference;
import org.cohrelay.air.Propagation;
import org.cohrelay.radio.AirFrame;
import org.cohrelay.radio.Encoding;
import org.cohrelay.radio.Factors;
import org.cohrelay.radio.LegReport;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.Report;
import org.cohrelay.radio.Sync;
import org.cohrelay.radio.Term;
import org.cohrelay.station.Station;
import org.cohrelay.wire.Addresses;
import org.cohrelay.wire.Frame;
import org.cohrelay.wire.Message;
import org.cohrelay.wire.Reply;
import org.cohrelay.wire.Reply.Status;
import org.cohrelay.wire.Request;
import org.junit.jupiter.api.Test;

/** The station's state diagram, on a stepped clock. */
class ResponderTest {
    private static final int ADDRESS = 5;
    private static final Addresses ME = Addresses.of(ADDRESS);
    private static final Request CHECK = new Request.Check(ME);
    private static final Request COLLECT = new Request.Collect(0, ME);
    private static final Request GO = new Request.Go();
    private static final Report.Node REPORT = new Report.Node(LegReport.SKIPPED, LegReport.SKIPPED, false, List.of());
    private static final Order.Aggregation ORDER = new Order.Aggregation(
            1,
            new AirFrame(Sync.FREE_RUNNING, false, 5, 2, 10, 10),
            1,
            0,
            new Encoding(List.of(new Term.Above(0)), List.of(0)));

    private final List<Exchange> started = new ArrayList<>();
    private final List<Long> readings = new ArrayList<>();
    private final Air air = new Air(
            Impairments.IDEAL, new Propagation(Impairments.IDEAL, Double.POSITIVE_INFINITY, 1), Interference.NONE, 1);
    private final Station station = Station.node("n", 10, 77, air.attach("n"), round -> {
        readings.add(round);
        return 1;
    });
    private final Responder responder = new Responder(station, ADDRESS, started::add);
    private long now = Long.MAX_VALUE - TimeUnit.SECONDS.toNanos(1);

    @Test
    void obeysNobodyBeforeTheHandshake() {
        send(1, load(1), new Request.Aggregate(ORDER, ME), GO);
        assertThat(send(1, CHECK, COLLECT)).containsExactly(Status.STRANGER, Status.STRANGER);
        assertThat(started).isEmpty();
        assertThat(responder.arming()).isEqualTo(Arming.UNUSED);
    }

    @Test
    void givesItsIdentityToAControllerOfAnotherVersionButDoesNotObeyIt() {
        assertThat(send(1, new Request.Hello(false, 2, 9, ME)))
                .containsExactly(new Reply.Identity(station.info(), true));
        assertThat(send(1, load(1), CHECK)).containsExactly(Status.STRANGER);
    }

    @Test
    void speaksOnlyWhenNamedAndOnlyAfterTheStationBeforeIt() {
        greet(9);
        assertThat(send(1, new Request.Check(Addresses.of(4, 6)))).isEmpty();
        assertThat(overhear(4, 1)).isEmpty();
        assertThat(send(1, new Request.Check(Addresses.of(2, 3, ADDRESS)))).isEmpty();
        assertThat(overhear(2, 1)).isEmpty();
        assertThat(overhear(3, 0)).as("another transaction").isEmpty();
        assertThat(overhear(3, 1)).containsExactly(Status.NOTHING);
        assertThat(overhear(3, 1)).as("once").isEmpty();
    }

    @Test
    void confirmsOnlyWhatThisTransactionBrought() {
        greet(9);
        assertThat(send(1, load(3), load(3), CHECK, CHECK)).containsExactly(Status.DONE, Status.DONE);
        assertThat(send(2, CHECK)).containsExactly(Status.NOTHING);
        assertThat(send(3, load(3.2f), CHECK)).containsExactly(Status.REFUSED);
    }

    @Test
    void aRepeatedOrderRunsOnceAndItsReportIsNeverAnothersReport() {
        greet(9);
        send(1, new Request.Aggregate(ORDER, ME), GO, GO);
        started.get(0).finish(REPORT);
        assertThat(send(1, new Request.Aggregate(ORDER, ME), GO, COLLECT, COLLECT))
                .containsExactly(new Reply.NodeSummary(REPORT), new Reply.NodeSummary(REPORT));
        assertThat(send(2, GO, COLLECT)).containsExactly(Status.MISSED);
        assertThat(started).hasSize(1);
    }

    @Test
    void holdsItsTurnWhileBusyAndStartsNoSecondExchange() {
        greet(9);
        assertThat(send(1, new Request.Aggregate(ORDER, ME), GO, new Request.Collect(200, ME)))
                .isEmpty();
        assertThat(after(199)).isEmpty();
        assertThat(after(1)).containsExactly(Status.BUSY);
        assertThat(send(2, new Request.Aggregate(ORDER, ME), GO, COLLECT)).containsExactly(Status.MISSED);
        assertThat(started).hasSize(1);
    }

    @Test
    void disarmsTwoSecondsAfterTheLastRequest() {
        greet(9);
        send(1, load(1), new Request.Aggregate(ORDER, ME), GO);
        after(1999);
        send(1, new Request.Hello(false, 1, 9, Addresses.NONE));
        after(1999);
        overhear(4, 1);
        assertThat(responder.arming()).isEqualTo(Arming.ARMED);
        after(1);
        assertThat(responder.arming()).isEqualTo(Arming.TIMED_OUT);
        assertThat(started.get(0).isCancelled()).isTrue();
    }

    @Test
    void aStartAfterADisarmingDoesNothing() {
        greet(9);
        send(1, new Request.Aggregate(ORDER, ME), new Request.Disarm(), GO);
        assertThat(started).isEmpty();
        assertThat(responder.arming()).isEqualTo(Arming.ORDERED);
    }

    @Test
    void aNewControllerGetsNoReportOrReadingOfTheOldOnes() {
        greet(9);
        send(0, new Request.Aggregate(ORDER, ME), GO);
        station.begin(ORDER);
        started.get(0).finish(REPORT);

        greet(10);
        assertThat(responder.arming()).isEqualTo(Arming.REPLACED);
        assertThat(send(0, CHECK, COLLECT)).containsExactly(Status.NOTHING, Status.MISSED);
        station.begin(ORDER);
        assertThat(readings).containsExactly(1L, 1L);
    }

    private static Request load(float amplitude) {
        Factors factors = new Factors(1, Factors.Factor.NONE, new Factors.Factor(amplitude, 0, 0));
        return new Request.Load(1, List.of(new Request.Share(ADDRESS, factors)));
    }

    private void greet(int controller) {
        send(0, new Request.Hello(false, 1, controller, ME));
    }

    private List<Message> send(int sequence, Request... requests) {
        List<Message> replies = new ArrayList<>();
        for (Request request : requests) {
            replies.addAll(messages(responder.hear(new Frame(0, sequence, request), now)));
        }
        return replies;
    }

    private List<Message> overhear(int address, int sequence) {
        return messages(responder.hear(new Frame(address, sequence, Status.DONE), now));
    }

    private List<Message> after(int millis) {
        now += TimeUnit.MILLISECONDS.toNanos(millis);
        return messages(responder.tick(now));
    }

    private static List<Message> messages(List<Frame> frames) {
        return frames.stream().map(Frame::message).toList();
    }
}
