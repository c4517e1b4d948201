/** pGCL, which becomes HeyVL together with the claim in its header. */
package strata.frontends.pgcl;
