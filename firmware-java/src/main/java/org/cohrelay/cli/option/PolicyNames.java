package org.cohrelay.cli.option;

import java.util.Iterator;
import org.cohrelay.policy.Policies;
import org.cohrelay.policy.Policy;

/** Gives the registry's names to the help and to shell completion. */
public final class PolicyNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
        return Policies.all().stream().map(Policy::name).iterator();
    }
}
