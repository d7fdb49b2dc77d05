/** Makes the generated files of the Debian package. It runs in the build, and is not shipped. */
@NullMarked
package org.cohrelay.deploy;

import org.jspecify.annotations.NullMarked;
