package aiocj.values;

/** What stops a step. Its message is the cause, in the user's terms. */
public class Fault extends Exception {
	private final String kind;
	private final Object value;
	private final Integer status;

	public Fault( String kind, String cause ) {
		this( kind, cause, null, null );
	}

	public Fault( String kind, String cause, Object value, Integer status ) {
		super( cause, null, false, false );
		this.kind = kind;
		this.value = value;
		this.status = status;
	}

	static Fault ofValue( String cause ) {
		return new Fault( "Value", cause );
	}

	public String kind() {
		return kind;
	}

	/** What was thrown, or what came with a service's fault. */
	public Object value() {
		return value;
	}

	/** The HTTP status of a REST call that was answered, or else {@code null}. */
	public Integer status() {
		return status;
	}
}
