/** Exact case analysis of linear integer formulas, by decision diagrams. It uses the IR alone. */
package strata.transforms.cases;
