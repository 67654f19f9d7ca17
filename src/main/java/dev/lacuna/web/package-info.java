/** The HTTP face of the service: routes, errors, access and the OpenAPI document. */
@NullMarked
package dev.lacuna.web;

import org.jspecify.annotations.NullMarked;
