/** C's tokens and preprocessor, and the headers and libraries that come with strata. It uses only {@code dsl}. */
package strata.frontends.c.read.tokens;
