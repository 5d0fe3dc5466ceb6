package aiocj.medium;

import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;

import jolie.JolieClassLoader;
import jolie.runtime.JavaService;

/**
 * Gives Jolie this jar and its medium, where Jolie has not found them by itself. Embedding it is all that it takes.
 *
 * <p>Jolie 1.13 finds no jar in {@code lib/} if the path has a space, an accent or anything else that a URL escapes. It
 * does find a class file there, so this one class also stands beside the jar, and must use no other of ours.
 */
public final class Installer extends JavaService {
	private static final String JAR = "aiocj.jar";

	public Installer() throws IOException, ReflectiveOperationException {
		JolieClassLoader loader = (JolieClassLoader) Installer.class.getClassLoader();
		if( loader.findResource( "aiocj/medium/Channels.class" ) == null ) {
			loader.addJarResource( JAR );
			// Nothing public reads the media of a jar that is added late.
			Method readMedia = JolieClassLoader.class.getDeclaredMethod( "init", URL[].class );
			readMedia.setAccessible( true );
			readMedia.invoke( loader, (Object) new URL[] { URI.create( "jar:" + Path.of( "lib", JAR ).toUri() + "!/" ).toURL() } );
		}
	}
}
