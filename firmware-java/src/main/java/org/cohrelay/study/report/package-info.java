/** The study's CSV files, figures and HTML report. Internal. */
@NullMarked
package org.cohrelay.study.report;

import org.jspecify.annotations.NullMarked;
