/** Z3's native library, and the process of its own in which it runs. It uses only {@code limit}. */
package strata.backends.z3;
