/** Passes that bring quantitative procedures down to ordinary checks. */
package strata.transforms.quantitative;
