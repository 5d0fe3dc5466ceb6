package aiocj.process;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/** Files and folders that outlast a power cut. */
public final class Disk {
	private static final boolean IS_WINDOWS = System.getProperty( "os.name" ).startsWith( "Windows" );

	private Disk() {}

	/** With those above it. If it is new and {@code isPrivate}, only this user may look into it. */
	public static void makeFolder( Path folder, boolean isPrivate ) throws IOException {
		if( Files.isDirectory( folder ) ) {
			return;
		}
		makeFolder( folder.getParent(), false );
		try {
			if( isPrivate && !IS_WINDOWS ) {
				Files.createDirectories( folder, PosixFilePermissions.asFileAttribute( PosixFilePermissions.fromString( "rwx------" ) ) );
			} else {
				Files.createDirectories( folder );
			}
		} catch( FileAlreadyExistsException e ) {
			throw new IOException( folder + " is not a folder" );
		}
		sync( folder.getParent() );
	}

	/** A new name lasts only once its folder is synced. Windows cannot open a folder. */
	public static void sync( Path path ) throws IOException {
		boolean isFolder = Files.isDirectory( path );
		if( !(isFolder && IS_WINDOWS) ) {
			try( FileChannel channel = FileChannel.open( path, isFolder ? READ : WRITE ) ) {
				channel.force( true );
			}
		}
	}
}
