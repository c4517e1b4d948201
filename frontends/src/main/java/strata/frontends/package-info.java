/** The input languages. Each lowers its source to Core, and nothing after it knows which language a program came from. */
package strata.frontends;
