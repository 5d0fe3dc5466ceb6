/**
 * Letters between the processes of a deployment. Each arrives once, and in the order in which it was posted, whatever
 * becomes of connections; and of processes too, if their state lasts.
 *
 * <p>They travel in parcels, as the request {@code deliver} to the other's Jolie port, and in its answer. Letters are
 * numbered and kept until they are acknowledged, so any request can be asked again.
 */
package aiocj.post;
