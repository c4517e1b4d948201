/** The one class that Z3's bindings call by name in order to load their native library. */
package tools.aqua.turnkey.support;
