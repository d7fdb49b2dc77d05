package org.cohrelay.service;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cohrelay.radio.Factors;
import org.cohrelay.radio.Order;
import org.cohrelay.radio.Radio;
import org.cohrelay.radio.Report;
import org.cohrelay.radio.StationInfo;

/** Counts each finished step of a round as progress, since a whole round of many nodes on a slow line takes minutes. */
public record SupervisedRadio(Radio radio, Supervisor supervisor) implements Radio {
    @Override
    public List<StationInfo> stations() {
        return radio.stations();
    }

    @Override
    public Set<String> push(int epoch, Map<String, Factors> factors) {
        Set<String> confirmed = radio.push(epoch, factors);
        supervisor.progress();
        return confirmed;
    }

    @Override
    public Map<String, Report> exchange(Order order) {
        Map<String, Report> reports = radio.exchange(order);
        supervisor.progress();
        return reports;
    }

    @Override
    public boolean wasInhibited() {
        return radio.wasInhibited();
    }

    @Override
    public void disarm() {
        radio.disarm();
    }

    @Override
    public void close() {
        radio.close();
    }
}
