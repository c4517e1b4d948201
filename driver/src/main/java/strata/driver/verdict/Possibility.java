package strata.driver.verdict;

/** What is known of one query. The order is the one in which copies of a check merge: the later wins. */
enum Possibility {
    IMPOSSIBLE,
    OPEN,
    POSSIBLE
}
