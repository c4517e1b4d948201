// RUN: verify
// EXPECT: failed 2
class Switches {
    enum Light {
        RED,
        GREEN
    }

    //@ ensures \result == 0 <==> light == Light.RED;
    static int speed(Light light) {
        return switch (light) { // => pass, pass
            case RED -> 0;
            case GREEN -> 50;
        };
    }

    static void fallsThrough(char c) {
        int n = 0;
        switch (c) {
            case 'a':
                n = 1;
            default:
                n = 2;
                break;
            case 'b':
                n = 3;
        }
        assert n != 1; // => pass
        assert n == 2; // => fail concrete
    }
}
