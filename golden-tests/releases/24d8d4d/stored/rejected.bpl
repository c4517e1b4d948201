procedure P() { assert y; }
