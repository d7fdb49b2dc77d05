/** Makes the generated files of the Debian package. It runs in the build, and is not shipped. */
@Internal
@NullMarked
package org.cohrelay.deploy;

import org.cohrelay.base.Internal;
import org.jspecify.annotations.NullMarked;
