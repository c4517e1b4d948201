/** The language server: errors while typing and verification on save for every language, and help with writing Core. */
package strata.driver.lsp;
