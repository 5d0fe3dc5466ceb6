package aiocj.state;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Which database {@code AIOCJ_STATE} names, and what the two kinds share. */
public final class Stores {
	/** The milliseconds for which an owner that is dying may still have the lock. */
	static final int TIME_TO_LET_GO = 5000;
	/** The name of the row that a store keeps for itself, and changes in every commit. */
	static final String SEAL = "";

	private Stores() {}

	/** It touches nothing until it is loaded. */
	public static Store open( String where, String owner ) throws Store.Refusal {
		Matcher url = Pattern.compile( "([A-Za-z][A-Za-z0-9+:]*)://" ).matcher( where );
		if( !url.lookingAt() ) {
			return new Folder( Path.of( where ).toAbsolutePath().normalize(), owner );
		} else if( url.group( 1 ).matches( "postgres(ql)?" ) ) {
			return new Postgres( PostgresUrl.parse( where.substring( url.end() ) ), owner );
		}
		throw new Store.Refusal( "state is kept in a folder or at a postgresql:// URL, not at " + url.group() );
	}

	/** A driver has a class loader of its own, so that it finds none of Jolie's other libraries to log through. */
	static ClassLoader classes( Path jar ) throws IOException {
		return new URLClassLoader( new URL[] { jar.toUri().toURL() }, ClassLoader.getPlatformClassLoader() );
	}

	static Store.Refusal inUse( Store store, String owner ) {
		return new Store.Refusal( "another process is using the state of " + owner + " in " + store.name()
			+ "; stop that one, or give this one a state of its own" );
	}
}
