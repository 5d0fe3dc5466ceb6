package aiocj.medium;

import jolie.runtime.FaultException;
import jolie.runtime.Value;

/** What an output port at {@code aiocj:package.Class} leads to. A process has one of each, made when first called. */
public interface Service {
	/** Runs on the caller's thread, for as long as it likes. {@code null} is an empty answer. */
	Value call( String operation, Value request ) throws FaultException;

	static FaultException unknown( String operation ) {
		return new FaultException( "IOException", "Invalid operation: " + operation );
	}
}
