/** The study's CSV files, figures and HTML report. Internal. */
@Internal
@NullMarked
package org.cohrelay.study.report;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
