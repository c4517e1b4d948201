/** Turns the search for a run that fails a check into checks that a solver can refute. */
package strata.transforms.search;
