/** A role's side of adaptation: asking the manager which rule fits, and keeping the code of scopes and rules embedded. */
package aiocj.adaptation;
