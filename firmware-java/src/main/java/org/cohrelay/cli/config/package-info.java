/** Parses a command line together with its TOML configuration file. */
@Internal
@NullMarked
package org.cohrelay.cli.config;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
