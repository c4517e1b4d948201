/** The encoding of programs that quantify over types, which monomorphisation cannot express. */
package strata.transforms.types;
