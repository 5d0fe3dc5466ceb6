package aiocj.calls;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.List;

import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;

import aiocj.values.Fault;
import aiocj.wire.Address;

/** Checks that a service has a certificate for its name, from one of Java's authorities or one in AIOCJ_CA_FILE. */
final class Tls {
	private static SSLContext context;

	private Tls() {}

	static Socket secure( Socket plain, Address server ) throws IOException, Fault {
		String name = server.host().replaceAll( "[\\[\\]]", "" );
		SSLSocket socket = (SSLSocket) context().getSocketFactory().createSocket( plain, name, server.port(), true );
		SSLParameters parameters = socket.getSSLParameters();
		parameters.setEndpointIdentificationAlgorithm( "HTTPS" );
		socket.setSSLParameters( parameters );
		socket.startHandshake();
		return socket;
	}

	private static synchronized SSLContext context() throws Fault {
		if( context == null ) {
			String file = System.getenv().getOrDefault( "AIOCJ_CA_FILE", "" );
			try {
				context = file.isEmpty() ? SSLContext.getDefault() : trusting( file );
			} catch( IOException | GeneralSecurityException e ) {
				String what = file.isEmpty() ? "Java's authorities" : "the authorities in AIOCJ_CA_FILE, " + file;
				throw Failures.of( "cannot read " + what + Failures.quote( String.valueOf( e.getMessage() ) ) );
			}
		}
		return context;
	}

	private static SSLContext trusting( String file ) throws IOException, GeneralSecurityException {
		List< Certificate > authorities;
		try( InputStream in = new FileInputStream( file ) ) {
			authorities = new ArrayList<>( CertificateFactory.getInstance( "X.509" ).generateCertificates( in ) );
		}
		if( authorities.isEmpty() ) {
			throw new CertificateException( "it has no certificate" );
		}
		TrustManagerFactory trust = TrustManagerFactory.getInstance( TrustManagerFactory.getDefaultAlgorithm() );
		trust.init( (KeyStore) null );
		authorities.addAll( List.of( ((X509TrustManager) trust.getTrustManagers()[ 0 ]).getAcceptedIssuers() ) );
		KeyStore store = KeyStore.getInstance( KeyStore.getDefaultType() );
		store.load( null, null );
		for( Certificate authority : authorities ) {
			store.setCertificateEntry( "authority " + store.size(), authority );
		}
		trust.init( store );
		SSLContext trusting = SSLContext.getInstance( "TLS" );
		trusting.init( null, trust.getTrustManagers(), null );
		return trusting;
	}
}
