package strata.frontends.boogie;

/**
 * How Boogie is read.
 *
 * @param infersModifies whether a procedure may change what its implementations change, besides what it lists
 * @param baseLibrary whether the standard library is part of the program
 */
public record BoogieOptions(boolean infersModifies, boolean baseLibrary) {
    public static final BoogieOptions DEFAULT = new BoogieOptions(false, false);
}
