package aiocj.state;

import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32;

import aiocj.process.Disk;
import aiocj.process.Log;

/**
 * One HSQLDB database of a {@link Folder}, all of whose rows are in its log. An empty file says that it is whole.
 *
 * <p>HSQLDB reads a log as far as it makes sense, which is right only for a torn last write. So the seal counts the
 * commits and sums the checksums of the rows, and any other damage is found.
 */
final class Generation {
	private static final String WHOLE = "whole", LOG = "db.log";
	private static final String LOGGED_SEAL = "INSERT INTO AIOCJ_ROWS VALUES('',";
	/** The bytes by which a log may outgrow twice its first size. All of it is read at a restart. */
	private static final long SLACK = 2_000_000;

	private final Path log;
	private final Connection connection;
	private PreparedStatement insert, update, delete;
	private long commits, sum, confirmed, longest;

	private Generation( Path folder ) throws IOException, Store.Refusal {
		log = folder.resolve( LOG );
		connection = Hsqldb.open( folder, true );
	}

	static boolean isWhole( Path folder ) {
		return Files.exists( folder.resolve( WHOLE ) );
	}

	/** It changes no file. */
	static Map< String, byte[] > read( Path folder ) throws IOException, Store.Refusal {
		long logged;
		try( Stream< String > lines = Files.exists( folder.resolve( LOG ) )
			? Files.lines( folder.resolve( LOG ), StandardCharsets.ISO_8859_1 )
			: Stream.of() ) {
			logged = lines.filter( line -> line.contains( LOGGED_SEAL ) ).count();
		}
		Map< String, byte[] > rows = new HashMap<>();
		Connection connection = null;
		try {
			connection = Hsqldb.open( folder, false );
			ResultSet found = connection.createStatement().executeQuery( "SELECT name, content FROM aiocj_rows" );
			while( found.next() ) {
				rows.put( found.getString( 1 ), found.getBytes( 2 ) );
			}
		} catch( IOException | SQLException e ) {
			throw damaged( folder, e.getMessage() );
		} finally {
			Hsqldb.close( connection );
		}
		byte[] seal = rows.remove( Stores.SEAL );
		if( seal == null || seal.length != 2 * Long.BYTES || ByteBuffer.wrap( seal ).getLong() < logged - 1 ) {
			throw damaged( folder, "its log cannot be read to the end" );
		}
		long sum = rows.entrySet().stream().mapToLong( row -> checksum( row.getKey(), row.getValue() ) ).sum();
		if( sum != ByteBuffer.wrap( seal ).getLong( Long.BYTES ) ) {
			throw damaged( folder, "its rows do not have their checksum" );
		}
		return rows;
	}

	private static Store.Refusal damaged( Path folder, String why ) {
		return new Store.Refusal( "the state in " + folder + " is damaged: " + why + "; restore it, or move it away" );
	}

	/** Returns once it is on disk, with these rows. */
	static Generation create( Path folder, Map< String, byte[] > rows ) throws IOException, Store.Refusal {
		Disk.makeFolder( folder, true );
		Generation made = new Generation( folder );
		try {
			made.prepare();
			made.write( Map.of(), rows );
			made.longest = 2 * made.confirmed + SLACK;
			try( Stream< Path > files = Files.list( folder ) ) {
				for( Path file : files.toList() ) {
					Disk.sync( file );
				}
			}
			Disk.sync( folder );
			Files.createFile( folder.resolve( WHOLE ) );
			Disk.sync( folder );
			return made;
		} catch( IOException e ) {
			made.close();
			throw e;
		}
	}

	private void prepare() throws IOException {
		try( Statement statement = connection.createStatement() ) {
			statement.execute( "CREATE TABLE aiocj_rows ( name VARCHAR( 16M ) PRIMARY KEY, content VARBINARY( 1G ) NOT NULL )" );
			connection.setAutoCommit( false );
			insert = connection.prepareStatement( "INSERT INTO aiocj_rows ( content, name ) VALUES ( ?, ? )" );
			update = connection.prepareStatement( "UPDATE aiocj_rows SET content = ? WHERE name = ?" );
			delete = connection.prepareStatement( "DELETE FROM aiocj_rows WHERE name = ?" );
		} catch( SQLException e ) {
			throw Hsqldb.failure( log.getParent(), e );
		}
		Hsqldb.check( log.getParent() );
	}

	/** {@code rows} are those that it has. After a failure it can only be closed. */
	void write( Map< String, byte[] > rows, Map< String, byte[] > changes ) throws IOException {
		try {
			for( Map.Entry< String, byte[] > change : changes.entrySet() ) {
				String name = change.getKey();
				sum += checksum( name, change.getValue() ) - checksum( name, rows.get( name ) );
				set( name, change.getValue(), rows.containsKey( name ) );
			}
			set( Stores.SEAL, ByteBuffer.allocate( 2 * Long.BYTES ).putLong( ++commits ).putLong( sum ).array(), commits > 1 );
			connection.commit();
		} catch( SQLException e ) {
			throw Hsqldb.failure( log.getParent(), e );
		}
		Hsqldb.check( log.getParent() );
		long size = Files.size( log );
		if( size <= confirmed ) {
			throw new IOException( log + " is no longer the file that is being written" );
		}
		confirmed = size;
	}

	private void set( String name, byte[] content, boolean exists ) throws SQLException {
		PreparedStatement statement = content == null ? delete : exists ? update : insert;
		if( content != null ) {
			statement.setBytes( 1, content );
		}
		statement.setString( content == null ? 1 : 2, name );
		statement.executeUpdate();
	}

	private static long checksum( String name, byte[] content ) {
		CRC32 checksum = new CRC32();
		if( content != null ) {
			checksum.update( name.getBytes( StandardCharsets.UTF_8 ) );
			checksum.update( content );
		}
		return checksum.getValue();
	}

	boolean isLong() {
		return confirmed > longest;
	}

	/** What a failed commit has left in the log is cut off, since it may have a gap. */
	void close() {
		Hsqldb.close( connection );
		try( FileChannel file = FileChannel.open( log, WRITE ) ) {
			file.truncate( confirmed );
		} catch( IOException e ) {
			Log.debug( e );
		}
	}

	static void delete( Path folder ) throws IOException {
		Files.deleteIfExists( folder.resolve( WHOLE ) );
		try( Stream< Path > files = Files.exists( folder ) ? Files.walk( folder ) : Stream.of() ) {
			for( Path file : files.toList().reversed() ) {
				Files.delete( file );
			}
		}
	}
}
