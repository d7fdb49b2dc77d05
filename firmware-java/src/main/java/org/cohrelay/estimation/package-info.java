/** What the controller knows of the channels. All of it comes from pilot symbols and reports that crossed the radio. */
@NullMarked
package org.cohrelay.estimation;

import org.jspecify.annotations.NullMarked;
