package aiocj.state;

/** Which database {@code AIOCJ_STATE} names. */
public final class Stores {
	private Stores() {}

	public static Store open( String where, String owner ) throws Store.Refusal {
		throw new Store.Refusal( "this build has no database for " + where );
	}
}
