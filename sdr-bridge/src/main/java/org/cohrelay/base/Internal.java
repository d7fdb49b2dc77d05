package org.cohrelay.base;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Marks a package or a member that is public only so that CohRelay's other packages can use it. It may change or go in
 * any release. In such a package, only the types marked {@link PublicApi} are kept.
 */
@Documented
@Target({ElementType.PACKAGE, ElementType.TYPE, ElementType.METHOD, ElementType.CONSTRUCTOR})
public @interface Internal {}
