/** What a family of problems provides, and what it is given. Each subpackage is one family. */
@NullMarked
package dev.lacuna.families;

import org.jspecify.annotations.NullMarked;
