package aiocj.state;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import aiocj.process.Disk;
import aiocj.process.Log;
import aiocj.process.Settings;
import aiocj.process.Threads;

/**
 * State in a folder, {@code OWNER.role}: a lock, and numbered {@link Generation}s, of which the last whole one holds.
 *
 * <p>HSQLDB's own recovery and checkpoints replace files with no sync of their folder, and go on past a write that has
 * failed. So we ask for neither. A database is written only by the process that made it, and only until something fails or
 * its log is long. Then all the rows go into the next, and the old one is deleted once that is on disk.
 */
final class Folder implements Store {
	private final Path top, folder;
	private final String owner;
	private final Map< String, byte[] > rows = new HashMap<>();
	private FileChannel lock;
	private Generation current;

	Folder( Path top, String owner ) {
		this.top = top;
		this.owner = owner;
		folder = top.resolve( distinct( owner ) + ".role" );
	}

	/** Some file systems ignore case. So a name that differs from another role's only in that says where its capitals are. */
	private static String distinct( String owner ) {
		if( !(Settings.built( "roles" ) instanceof List< ? > roles)
			|| roles.stream().noneMatch( role -> !role.equals( owner ) && owner.equalsIgnoreCase( (String) role ) ) ) {
			return owner;
		}
		BigInteger capitals = BigInteger.ZERO;
		for( int i = 0; i < owner.length(); i++ ) {
			capitals = Character.isUpperCase( owner.charAt( i ) ) ? capitals.setBit( i ) : capitals;
		}
		return owner + "-" + capitals.toString( 16 );
	}

	@Override
	public String name() {
		return top.toString();
	}

	@Override
	public Map< String, byte[] > load() throws IOException, Refusal {
		for( Path holder = folder; holder != null; holder = holder.getParent() ) {
			if( Files.exists( holder ) && !Files.isDirectory( holder ) ) { // in this order: another role may be making it
				throw new Refusal( "cannot keep state in " + holder + ": it is a file, not a folder" );
			}
		}
		try {
			Disk.makeFolder( folder, true );
			lock();
			List< Path > whole = generations().stream().filter( Generation::isWhole ).toList();
			if( !whole.isEmpty() ) {
				rows.putAll( Generation.read( whole.getLast() ) );
			}
			return new HashMap<>( rows );
		} catch( AccessDeniedException e ) {
			throw new Refusal( "cannot keep state in " + top + ": permission denied for " + e.getFile() );
		}
	}

	/** The system lets go of it when this process ends, however it ends. */
	private void lock() throws IOException, Refusal {
		if( lock != null ) {
			lock.close();
		}
		lock = FileChannel.open( folder.resolve( "lock" ), CREATE, WRITE );
		for( long end = Threads.now() + Stores.TIME_TO_LET_GO; lock.tryLock() == null; Threads.sleep( 20 ) ) {
			if( Threads.now() > end ) {
				throw Stores.inUse( this, owner );
			}
		}
	}

	@Override
	public void commit( Map< String, byte[] > changes ) throws IOException, Refusal {
		Generation used = current;
		current = null;
		try {
			if( used != null && !used.isLong() ) {
				used.write( rows, changes );
				current = used;
			} else {
				current = renew( changes );
			}
		} finally {
			if( used != null && used != current ) {
				used.close();
			}
		}
		apply( changes, rows );
	}

	private Generation renew( Map< String, byte[] > changes ) throws IOException, Refusal {
		List< Path > older = generations();
		for( Path draft : older ) {
			if( !Generation.isWhole( draft ) ) {
				Generation.delete( draft );
			}
		}
		Map< String, byte[] > all = new HashMap<>( rows );
		apply( changes, all );
		long number = older.isEmpty() ? 1 : number( older.getLast() ) + 1;
		Generation next = Generation.create( folder.resolve( Long.toString( number ) ), all );
		try {
			for( Path generation : older ) {
				Generation.delete( generation );
			}
		} catch( IOException leftForNextTime ) {
			Log.debug( leftForNextTime );
		}
		return next;
	}

	private static void apply( Map< String, byte[] > changes, Map< String, byte[] > rows ) {
		changes.forEach( ( name, content ) -> rows.compute( name, ( same, old ) -> content ) );
	}

	/** Oldest first. */
	private List< Path > generations() throws IOException {
		try( Stream< Path > entries = Files.list( folder ) ) {
			List< Path > found = new ArrayList<>( entries.toList() );
			found.removeIf( entry -> !entry.getFileName().toString().matches( "[0-9]{1,18}" ) );
			found.sort( ( one, other ) -> Long.compare( number( one ), number( other ) ) );
			return found;
		}
	}

	private static long number( Path generation ) {
		return Long.parseLong( generation.getFileName().toString() );
	}
}
