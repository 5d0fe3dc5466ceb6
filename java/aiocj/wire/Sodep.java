package aiocj.wire;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.charset.StandardCharsets;
import java.util.Map;

import jolie.runtime.ByteArray;
import jolie.runtime.FaultException;
import jolie.runtime.Value;
import jolie.runtime.ValueVector;

/** The bytes of a request and of its answer. */
public final class Sodep {
	private static final int VOID = 0, STRING = 1, INT = 2, DOUBLE = 3, RAW = 4, BOOL = 5, LONG = 6;
	private static final int MAX_BYTES = 1 << 28, MAX_DEPTH = 1000;

	private Sodep() {}

	public static void writeRequest( DataOutputStream out, long id, String resource, String operation, Value value )
		throws IOException {
		out.writeLong( id );
		write( out, resource );
		write( out, operation );
		out.writeBoolean( false );
		write( out, value );
		out.flush();
	}

	public static Value readAnswer( DataInputStream in, long id ) throws IOException, FaultException {
		if( in.readLong() != id ) {
			throw new ProtocolException( "what it answers is not sodep" );
		}
		readString( in ); // the resource
		readString( in ); // the operation
		FaultException fault = in.readBoolean() ? new FaultException( readString( in ), readValue( in, 0 ) ) : null;
		Value answer = readValue( in, 0 );
		if( fault != null ) {
			throw fault;
		}
		return answer;
	}

	private static void write( DataOutputStream out, String text ) throws IOException {
		write( out, text.getBytes( StandardCharsets.UTF_8 ) );
	}

	private static void write( DataOutputStream out, byte[] bytes ) throws IOException {
		out.writeInt( bytes.length );
		out.write( bytes );
	}

	private static void write( DataOutputStream out, Value value ) throws IOException {
		Object root = value.valueObject();
		if( root instanceof String text ) {
			out.writeByte( STRING );
			write( out, text );
		} else if( root instanceof ByteArray bytes ) {
			out.writeByte( RAW );
			write( out, bytes.getBytes() );
		} else if( root instanceof Integer number ) {
			out.writeByte( INT );
			out.writeInt( number );
		} else if( root instanceof Long number ) {
			out.writeByte( LONG );
			out.writeLong( number );
		} else if( root instanceof Double number ) {
			out.writeByte( DOUBLE );
			out.writeDouble( number );
		} else if( root instanceof Boolean truth ) {
			out.writeByte( BOOL );
			out.writeBoolean( truth );
		} else {
			out.writeByte( VOID );
		}
		Map< String, ValueVector > children = value.hasChildren() ? value.children() : Map.of();
		out.writeInt( children.size() );
		for( Map.Entry< String, ValueVector > child : children.entrySet() ) {
			write( out, child.getKey() );
			out.writeInt( child.getValue().size() );
			for( Value item : child.getValue() ) {
				write( out, item );
			}
		}
	}

	private static byte[] readBytes( DataInputStream in ) throws IOException {
		int length = in.readInt();
		if( length < 0 || length > MAX_BYTES ) {
			throw new ProtocolException( "its answer is too large, or is not sodep" );
		}
		byte[] bytes = in.readNBytes( length ); // which allocates only what has come
		if( bytes.length < length ) {
			throw new EOFException();
		}
		return bytes;
	}

	private static String readString( DataInputStream in ) throws IOException {
		return new String( readBytes( in ), StandardCharsets.UTF_8 );
	}

	private static Value readValue( DataInputStream in, int depth ) throws IOException {
		if( depth > MAX_DEPTH ) {
			throw new ProtocolException( "its answer is nested too deeply" );
		}
		Value value = switch( in.readByte() ) {
			case VOID -> Value.create();
			case STRING -> Value.create( readString( in ) );
			case INT -> Value.create( in.readInt() );
			case DOUBLE -> Value.create( in.readDouble() );
			case RAW -> Value.create( new ByteArray( readBytes( in ) ) );
			case BOOL -> Value.create( in.readBoolean() );
			case LONG -> Value.create( in.readLong() );
			default -> throw new ProtocolException( "what it answers is not sodep" );
		};
		for( int names = in.readInt(); names > 0; names-- ) {
			ValueVector items = value.getChildren( readString( in ) );
			for( int count = in.readInt(); count > 0; count-- ) {
				items.add( readValue( in, depth + 1 ) );
			}
		}
		return value;
	}
}
