/** C's tokens and preprocessor, and the headers and libraries that come with strata. */
package strata.frontends.c.tokens;
