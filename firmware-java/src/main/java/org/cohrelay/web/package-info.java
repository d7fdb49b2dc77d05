/** The live page, with the state as JSON, Prometheus metrics and a health check. */
@NullMarked
package org.cohrelay.web;

import org.jspecify.annotations.NullMarked;
