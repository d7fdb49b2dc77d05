/**
 * Runs CohRelay from a Java program. Start with {@link org.cohrelay.runtime.Run}, {@link org.cohrelay.runtime.Replay}
 * or {@link org.cohrelay.runtime.SurveyAllocation}.
 *
 * <p>Nothing here prints, handles signals or ends the process. Each setting has the default and the limits of the
 * command-line option that it mirrors. Bad input throws {@link org.cohrelay.base.BadInputException}, whose message names
 * that option, and a fault of the machine or a device throws {@link org.cohrelay.base.FailureException}.
 *
 * <p>Classes whose setters return {@code this} are mutable builders, for one thread. They are read when a run starts,
 * and can be used again. Results are immutable.
 */
@PublicApi
@NullMarked
package org.cohrelay.runtime;

import org.cohrelay.base.PublicApi;
import org.jspecify.annotations.NullMarked;
