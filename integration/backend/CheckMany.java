import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

import jolie.Interpreter;
import jolie.cli.CommandLineParser;
import jolie.runtime.Value;

/** Does `jolie --check OPTIONS FILE` for each line of a list, in one Java. Its arguments are OPTIONS, then the list. */
public class CheckMany {
	public static void main( String[] arguments ) throws Exception {
		List< String > files = Files.readAllLines( Path.of( arguments[ arguments.length - 1 ] ) );
		for( String file : files ) {
			List< String > line = new ArrayList<>( List.of( arguments ).subList( 0, arguments.length - 1 ) );
			line.addAll( List.of( "--check", file ) );
			ClassLoader loader = Interpreter.class.getClassLoader();
			try( var parsed = new CommandLineParser( line.toArray( String[]::new ), loader, false ) ) {
				new Interpreter( parsed.getInterpreterConfiguration(), Optional.of( Value.create() ), Optional.empty() ).run();
			} catch( Exception refusal ) {
				System.out.println( "refused " + file );
				System.err.println( refusal );
			}
		}
		System.out.println( "checked " + files.size() );
		Runtime.getRuntime().halt( 0 );
	}
}
