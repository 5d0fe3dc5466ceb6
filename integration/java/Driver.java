import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;

import com.sun.management.UnixOperatingSystemMXBean;

import aiocj.calls.Call;
import aiocj.calls.Calls;
import aiocj.values.*;
import aiocj.wire.Address;

/** Lets driver.py use the run time's classes. Each line in and out is a packed list, in Base64. */
public class Driver {
	static final List< FutureTask< Object > > TASKS = new ArrayList<>();
	static final List< Thread > THREADS = new ArrayList<>();

	public static void main( String[] arguments ) throws Exception {
		BufferedReader in = new BufferedReader( new InputStreamReader( System.in ) );
		for( String line; (line = in.readLine()) != null; ) {
			Object outcome = attempt( (Items) Packing.unpack( Base64.getDecoder().decode( line ) ) );
			System.out.println( Base64.getEncoder().encodeToString( Packing.pack( outcome ) ) );
		}
	}

	static Object attempt( Items request ) throws Exception {
		try {
			return Items.of( new Object[] { perform( (String) request.get( 0 ), list( request ).subList( 1, request.size() ) ) } );
		} catch( Fault fault ) {
			return Items.of( fault.getMessage(), fault.kind(), fault.value(), fault.status() );
		}
	}

	static Object perform( String name, List< Object > a ) throws Exception {
		return switch( name ) {
			case "apply" -> Operators.apply( (String) a.get( 0 ), a.get( 1 ), a.get( 2 ) );
			case "builtin" -> Operators.builtin( (String) a.get( 0 ), a.get( 1 ) );
			case "seconds" -> Operators.seconds( a.get( 0 ), (Boolean) a.get( 1 ) );
			case "select" -> Parts.select( a.get( 0 ), a.get( 1 ) );
			case "update" -> Parts.update( a.get( 0 ), list( a.get( 1 ) ), a.get( 2 ) );
			case "write" -> Json.write( a.get( 0 ) );
			case "parse" -> Json.parse( (String) a.get( 0 ) );
			case "tree" -> Trees.fromTree( Trees.toTree( a.get( 0 ) ) );
			case "box" -> Packing.unpack( Boxes.box( Items.copyOf( a ) ).byteArrayValue().getBytes() );
			case "unpack" -> unpack( (String) a.get( 0 ) );
			case "change" -> change( a.get( 0 ), (Items) a.get( 1 ) );
			case "grow" -> grow( (Integer) a.get( 0 ), (Boolean) a.get( 1 ) );
			case "double" -> doubled( a.get( 0 ), (Integer) a.get( 1 ) );
			case "call" -> call( a );
			case "start" -> start( Items.copyOf( a ) );
			case "finish" -> TASKS.get( (Integer) a.get( 0 ) ).get();
			case "interrupt" -> interrupt( (Integer) a.get( 0 ) );
			case "held" -> Items.of( ManagementFactory.getThreadMXBean().getThreadCount(),
				((UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean()).getOpenFileDescriptorCount() );
			default -> throw new IllegalArgumentException( name );
		};
	}

	static List< Object > list( Object items ) {
		List< Object > list = new ArrayList<>();
		((Items) items).forEach( list::add );
		return list;
	}

	static Object unpack( String base64 ) throws Fault {
		try {
			return Packing.unpack( Base64.getDecoder().decode( base64 ) );
		} catch( IllegalArgumentException e ) {
			throw new Fault( "Value", e.getMessage() );
		}
	}

	/** Sets each key to its value in turn. Gives the first and the last version, and the last one's size and depth. */
	static Object change( Object first, Items changes ) throws Fault {
		Object last = first;
		for( Object change : changes ) {
			last = Parts.update( last, list( change ).subList( 0, 1 ), ((Items) change).get( 1 ) );
		}
		return Items.of( first, last, Limits.size( last ), Limits.depth( last ) );
	}

	/** The bytes that it takes to add that many parts one by one, and then to set each again. */
	static Object grow( int count, boolean named ) throws Fault {
		var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
		long before = threads.getCurrentThreadAllocatedBytes();
		Object whole = null;
		for( int i = 0; i < 2 * count; i++ ) {
			whole = i < count && !named ? Operators.apply( "+", whole, Items.of( i ) )
				: Parts.update( whole, List.of( named ? "key" + i % count : i % count ), i );
		}
		return threads.getCurrentThreadAllocatedBytes() - before;
	}

	static Object doubled( Object value, int times ) throws Fault {
		return times == 0 ? Limits.size( value ) : doubled( Operators.apply( "+", value, value ), times - 1 );
	}

	static Object call( List< Object > a ) throws Fault {
		List< String > names = list( a.get( 3 ) ).stream().map( String.class::cast ).toList();
		Address via = Address.parse( (String) a.get( 7 ) );
		return Calls.call( new Call( (String) a.get( 0 ), (String) a.get( 1 ), (String) a.get( 2 ), names, list( a.get( 4 ) ),
			(Integer) a.get( 5 ), (String) a.get( 6 ), address -> via == null ? address : via ) );
	}

	static int start( Items request ) {
		TASKS.add( new FutureTask<>( () -> attempt( request ) ) );
		THREADS.add( Thread.ofPlatform().daemon().start( TASKS.getLast() ) );
		return TASKS.size() - 1;
	}

	static int interrupt( int task ) {
		THREADS.get( task ).interrupt();
		return task;
	}
}
