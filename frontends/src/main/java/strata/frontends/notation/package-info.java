/** The way back from Core to a source language, for inferred clauses. It uses only {@code dsl}. */
package strata.frontends.notation;
