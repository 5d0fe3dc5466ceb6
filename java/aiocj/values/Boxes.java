package aiocj.values;

import jolie.runtime.ByteArray;
import jolie.runtime.Value;

/** Values as Jolie code holds them: a scalar as itself, and a list or a record as a {@code raw} that is never copied. */
public final class Boxes {
	/** Its bytes are made only if Jolie sends it to another process. */
	private static final class Box extends ByteArray {
		private final Object content;
		private volatile byte[] packed;

		Box( Object content ) {
			super( null );
			this.content = content;
		}

		@Override
		public byte[] getBytes() {
			if( packed == null ) {
				packed = Packing.pack( content );
			}
			return packed;
		}

		@Override
		public int size() {
			return getBytes().length;
		}

		@Override
		public String toString() {
			return Text.of( content );
		}

		@Override
		public boolean equals( Object other ) {
			return other instanceof Box box && box.content == content;
		}

		@Override
		public int hashCode() {
			return System.identityHashCode( content );
		}
	}

	private Boxes() {}

	public static Value box( Object value ) {
		Value boxed = Value.create();
		boxed.setValue( Parts.isScalar( value ) ? value : new Box( value ) );
		return boxed;
	}

	public static Object unbox( Value value ) {
		Object root = value.valueObject();
		return root instanceof Box box ? box.content : root instanceof ByteArray raw ? Packing.unpack( raw.getBytes() ) : root;
	}
}
