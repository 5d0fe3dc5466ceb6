/** The life of a role's process: how it starts, meets the others, watches them, and ends with them. */
package aiocj.role;
