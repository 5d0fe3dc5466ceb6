package aiocj.state;

import java.io.IOException;
import java.util.Map;

/** The rows of one process, in a database. Whoever has it open is its only owner. One thread uses it at a time. */
public interface Store {
	/** Another live process owns these rows, or they are not ours to read. Trying again will not help. */
	final class Refusal extends Exception {
		public Refusal( String why ) {
			super( why );
		}
	}

	Map< String, byte[] > load() throws IOException, Refusal;

	/**
	 * Makes all the changes or none, and returns once they are on disk. {@code null} deletes. After an
	 * {@code IOException} it is given the same rows again, perhaps with more, and finds its database anew.
	 */
	void commit( Map< String, byte[] > changes ) throws IOException, Refusal;

	/** Where it is, for messages. It holds no password. */
	String name();
}
