/** Groups of options that commands share, as picocli mixins. Each fills in a builder of the library. */
@Internal
@NullMarked
package org.cohrelay.cli.option;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
