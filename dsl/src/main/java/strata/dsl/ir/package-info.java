/** Core's intermediate representation: immutable, typed records under sealed interfaces. */
package strata.dsl.ir;
