package aiocj.post;

import aiocj.values.Items;
import aiocj.values.Packing;
import jolie.runtime.ByteArray;
import jolie.runtime.Value;

/**
 * What one request or answer carries.
 *
 * @param boot names the process that sends it, for as long as that keeps its state
 * @param stream names the link that it comes by, whose letters up to {@code settled} need not be waited for
 * @param first the number of the first of the {@code letters}
 * @param heard a stream in the other direction, whose letters have come {@code upTo} that number
 * @param waits whether its sender waits for a letter in return, which the answer can then carry
 */
record Parcel( String boot, String stream, long settled, long first, Items letters, String heard, long upTo,
	boolean waits ) {

	static Parcel of( Value value ) {
		Items fields = (Items) Packing.unpack( value.byteArrayValue().getBytes() );
		return new Parcel( (String) fields.get( 0 ), (String) fields.get( 1 ), (Long) fields.get( 2 ),
			(Long) fields.get( 3 ), (Items) fields.get( 4 ), (String) fields.get( 5 ), (Long) fields.get( 6 ),
			(Boolean) fields.get( 7 ) );
	}

	ByteArray bytes() {
		return new ByteArray( Packing.pack( Items.of( boot, stream, settled, first, letters, heard, upTo, waits ) ) );
	}
}
