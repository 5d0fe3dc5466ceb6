package aiocj.middleware;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

import aiocj.medium.Service;
import aiocj.process.Disk;
import aiocj.process.Log;
import aiocj.process.Settings;
import aiocj.values.Fault;
import aiocj.values.Fields;
import aiocj.values.Items;
import aiocj.values.Json;
import aiocj.values.Limits;
import aiocj.values.Parts;
import jolie.runtime.FaultException;
import jolie.runtime.Value;

/** {@code StoreInterface}, of {@code adaptation/system.ol}. Jolie's {@code writeFile} never syncs. */
public final class Store implements Service {
	private static final int VERSION = 1;

	private final Path folder =
		Path.of( Objects.requireNonNullElse( Settings.variable( "AIOCJ_STORE" ), "store" ) ).toAbsolutePath();

	@Override
	public Value call( String operation, Value request ) throws FaultException {
		Path file = folder.resolve( request.getFirstChild( "name" ).strValue() );
		return switch( operation ) {
			case "load" -> load( file );
			case "save" -> save( file, request.getFirstChild( "content" ) );
			default -> throw Service.unknown( operation );
		};
	}

	private static Value load( Path file ) {
		try {
			Object content = Json.parse( Files.readString( file ) );
			if( content instanceof Fields fields && fields.get( "version" ) instanceof Integer version ) {
				if( version != VERSION ) {
					throw Log.quit( "the store " + file + " has version " + version + ", and this service reads version "
						+ VERSION + "; rebuild with a newer aiocj" );
				}
				return fromJson( content );
			}
		} catch( NoSuchFileException nothingStoredYet ) {
			return null;
		} catch( IOException | Fault e ) {
			Log.debug( e );
		}
		throw Log.quit( "cannot read the store " + file + "; mend it, or move it away" );
	}

	/** The file is replaced in one step, so a kill or a power cut leaves either the old or the new. */
	private Value save( Path file, Value content ) throws FaultException {
		Map< String, Object > fields = fields( content );
		fields.put( "version", VERSION );
		Fields whole = Fields.of( fields );
		if( Limits.size( whole ) > Limits.MAX_SIZE ) { // it could not be read again
			throw new FaultException( "Failed",
				"cannot write " + file + ": a store holds at most " + Limits.MAX_SIZE / 1_000_000 + " MB" );
		}
		ByteBuffer bytes = ByteBuffer.wrap( Json.write( whole ).getBytes( StandardCharsets.UTF_8 ) );
		Path draft = Path.of( file + ".new" );
		try {
			Copies.keep( file, bytes.array() );
			Disk.makeFolder( folder, false );
			try( FileChannel channel = FileChannel.open( draft, CREATE, WRITE, TRUNCATE_EXISTING ) ) {
				while( bytes.hasRemaining() ) {
					channel.write( bytes );
				}
				channel.force( true );
			}
			Files.move( draft, file, StandardCopyOption.ATOMIC_MOVE );
			Disk.sync( folder );
			return null;
		} catch( AccessDeniedException e ) {
			throw new FaultException( "Failed", "cannot write " + file + ": permission denied" );
		} catch( IOException e ) {
			throw new FaultException( "Failed", "cannot write " + file + ": " + e.getMessage() );
		}
	}

	private static Value fromJson( Object json ) {
		Value value = Value.create();
		if( json instanceof Fields fields ) {
			for( String name : fields.keys() ) {
				for( Object item : Parts.items( fields.get( name ) ) ) {
					if( item != null ) {
						value.getChildren( name ).add( fromJson( item ) );
					}
				}
			}
		} else if( !(json instanceof Items) ) {
			value.setValue( json );
		}
		return value;
	}

	/** Reading a path in Jolie creates it, so nodes that hold nothing are left out. */
	private static Map< String, Object > fields( Value value ) {
		Map< String, Object > fields = new TreeMap<>();
		value.children().forEach( ( name, vector ) -> {
			List< Object > items = new ArrayList<>();
			for( Value item : vector ) {
				Map< String, Object > inner = fields( item );
				if( !inner.isEmpty() || item.isDefined() ) {
					items.add( inner.isEmpty() ? item.valueObject() : Fields.of( inner ) );
				}
			}
			if( !items.isEmpty() ) {
				fields.put( name, items.size() == 1 ? items.getFirst() : Items.copyOf( items ) );
			}
		} );
		return fields;
	}
}
