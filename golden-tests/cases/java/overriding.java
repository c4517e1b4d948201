// RUN: verify
// EXPECT: failed 2
interface Shape {
    //@ ensures \result >= 3;
    //@ pure
    int corners();
}

class Square implements Shape {
    //@ also ensures \result == 4;
    public int corners() {
        return 4; // => pass, pass
    }
}

class Line implements Shape {
    public int corners() {
        return 2; // => fail concrete
    }
}

class Client {
    static void uses(Shape shape, Square square) {
        //@ assert shape.corners() >= 3 && square.corners() == 4; // => pass
        Square same = (Square) shape; // => fail maybe
    }
}
