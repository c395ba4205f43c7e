package dev.whither.inference.filter;

/** What a track's motion says about each of a list of sites, by index. */
public interface DestinationEvidence {
    /** The log of how much likelier the track is if bound for this site than if bound for none of them. */
    double logRatio(int site);

    /** A bound from above on {@link #logRatio}, which may cost less. */
    default double logRatioAtMost(int site) {
        return logRatio(site);
    }

    /** When the target arrives, if it is bound there. */
    Arrival arrival(int site);

    /** Where it is after {@code seconds}, if it is bound there. Zero seconds gives the present position. */
    Blob forecast(int site, double seconds);
}
