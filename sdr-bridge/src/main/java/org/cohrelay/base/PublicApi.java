package org.cohrelay.base;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Marks a package or a type that programs may rely on: code written against it keeps working in later releases. */
@Documented
@Target({ElementType.PACKAGE, ElementType.TYPE})
public @interface PublicApi {}
