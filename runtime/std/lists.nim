## Singly and doubly linked lists and rings.

import private/listing

type
  SinglyLinkedNodeObj*[T] = object
    next*: SinglyLinkedNode[T]
    value*: T
  SinglyLinkedNode*[T] = ref SinglyLinkedNodeObj[T]
  SinglyLinkedList*[T] = object
    head*, tail*: SinglyLinkedNode[T]
  SinglyLinkedRing*[T] = object
    head*, tail*: SinglyLinkedNode[T]

  DoublyLinkedNodeObj*[T] = object
    next*, prev*: DoublyLinkedNode[T]
    value*: T
  DoublyLinkedNode*[T] = ref DoublyLinkedNodeObj[T]
  DoublyLinkedList*[T] = object
    head*, tail*: DoublyLinkedNode[T]
  DoublyLinkedRing*[T] = object
    head*: DoublyLinkedNode[T]

  SomeLinkedNode*[T] = SinglyLinkedNode[T] | DoublyLinkedNode[T]
  SomeLinkedList*[T] = SinglyLinkedList[T] | DoublyLinkedList[T]
  SomeLinkedRing*[T] = SinglyLinkedRing[T] | DoublyLinkedRing[T]
  SomeLinkedCollection*[T] = SomeLinkedList[T] | SomeLinkedRing[T]

proc newSinglyLinkedNode*[T](value: T): SinglyLinkedNode[T] = SinglyLinkedNode[T](value: value)
proc newDoublyLinkedNode*[T](value: T): DoublyLinkedNode[T] = DoublyLinkedNode[T](value: value)

proc add*[T](L: var SinglyLinkedList[T]; n: SinglyLinkedNode[T]) =
  n.next = nil
  if L.head == nil: L.head = n else: L.tail.next = n
  L.tail = n

proc prepend*[T](L: var SinglyLinkedList[T]; n: SinglyLinkedNode[T]) =
  if L.tail == nil: L.tail = n
  n.next = L.head
  L.head = n

proc remove*[T](L: var SinglyLinkedList[T]; n: SinglyLinkedNode[T]): bool {.discardable.} =
  var before: SinglyLinkedNode[T]
  if n == L.head:
    L.head = n.next
    if L.tail.next == n: L.tail.next = L.head
  else:
    before = L.head
    while before != nil and before.next != n: before = before.next
    if before == nil: return false
    before.next = n.next
  if n == L.tail: L.tail = before
  true

proc add*[T](L: var DoublyLinkedList[T]; n: DoublyLinkedNode[T]) =
  n.prev = L.tail
  n.next = nil
  if L.head == nil: L.head = n else: L.tail.next = n
  L.tail = n

proc prepend*[T](L: var DoublyLinkedList[T]; n: DoublyLinkedNode[T]) =
  n.prev = nil
  n.next = L.head
  if L.head == nil: L.tail = n else: L.head.prev = n
  L.head = n

proc unlink[T](n: DoublyLinkedNode[T]) =
  if n.prev != nil: n.prev.next = n.next
  if n.next != nil: n.next.prev = n.prev

proc remove*[T](L: var DoublyLinkedList[T]; n: DoublyLinkedNode[T]) =
  if L.head == n: L.head = n.next
  if L.tail == n: L.tail = n.prev
  unlink n

proc prepend*[T](L: var SinglyLinkedRing[T]; n: SinglyLinkedNode[T]) =
  if L.head == nil: L.tail = n
  n.next = L.head
  L.tail.next = n
  L.head = n

proc add*[T](L: var SinglyLinkedRing[T]; n: SinglyLinkedNode[T]) =
  L.prepend n
  L.head = n.next
  L.tail = n

proc add*[T](L: var DoublyLinkedRing[T]; n: DoublyLinkedNode[T]) =
  if L.head == nil:
    L.head = n
    n.prev = n
  n.prev = L.head.prev
  n.next = L.head
  n.prev.next = n
  L.head.prev = n

proc prepend*[T](L: var DoublyLinkedRing[T]; n: DoublyLinkedNode[T]) =
  L.add n
  L.head = n

proc remove*[T](L: var DoublyLinkedRing[T]; n: DoublyLinkedNode[T]) =
  unlink n
  if L.head == n: L.head = if n.prev == n: nil else: n.prev

template eachNode(L, node, body: untyped) =
  ## The body may remove the node that it is given.
  var node = L.head
  while node != nil:
    let following = node.next
    body
    node = following
    when L is SomeLinkedRing:
      if node == L.head: break

template collectionRoutines(Kind, Node, init, convert, newNode: untyped) {.dirty.} =
  proc init*[T](): Kind[T] {.inline.} = default(Kind[T])
  proc add*[T](L: var Kind[T]; value: T) = L.add newNode[T](value)
  proc prepend*[T](L: var Kind[T]; value: T) = L.prepend newNode[T](value)
  proc append*[T](a: var Kind[T]; b: Node[T]) = a.add b
  proc append*[T](a: var Kind[T]; b: T) = a.add b

  func convert*[T](elems: openArray[T]): Kind[T] =
    for each in elems: result.add each

  iterator nodes*[T](L: Kind[T]): Node[T] = eachNode(L, node): yield node
  iterator items*[T](L: Kind[T]): T = eachValue(L, node): yield node.value
  iterator mitems*[T](L: var Kind[T]): var T = eachValue(L, node): yield node.value

  proc find*[T](L: Kind[T]; value: T): Node[T] =
    for node in L.nodes:
      if node.value == value: return node

  proc contains*[T](L: Kind[T]; value: T): bool = L.find(value) != nil
  proc `$`*[T](L: Kind[T]): string {.inline.} = listItems(L, "[", "]")

template eachValue(L, node, body: untyped) =
  ## Also reaches what the body adds at the end.
  var node = L.head
  while node != nil:
    body
    node = node.next
    when L is SomeLinkedRing:
      if node == L.head: break

collectionRoutines SinglyLinkedList, SinglyLinkedNode, initSinglyLinkedList, toSinglyLinkedList, newSinglyLinkedNode
collectionRoutines SinglyLinkedRing, SinglyLinkedNode, initSinglyLinkedRing, toSinglyLinkedRing, newSinglyLinkedNode
collectionRoutines DoublyLinkedList, DoublyLinkedNode, initDoublyLinkedList, toDoublyLinkedList, newDoublyLinkedNode
collectionRoutines DoublyLinkedRing, DoublyLinkedNode, initDoublyLinkedRing, toDoublyLinkedRing, newDoublyLinkedNode

template listRoutines(Kind: untyped) {.dirty.} =
  func copy*[T](a: Kind[T]): Kind[T] =
    for each in a: result.add each

  proc addMoved*[T](a, b: var Kind[T]) =
    ## Moving a list onto itself makes a cycle.
    if b.head != nil:
      if a.head == nil: a.head = b.head
      else:
        when a is DoublyLinkedList: b.head.prev = a.tail
        a.tail.next = b.head
      a.tail = b.tail
    if addr(a) != addr(b): reset b

  proc append*[T](a: var Kind[T]; b: Kind[T]) = a.add b

proc add*[T: SomeLinkedList](a: var T; b: T) =
  mixin copy, addMoved
  var added = copy(b)
  addMoved(a, added)

listRoutines SinglyLinkedList
listRoutines DoublyLinkedList

proc appendMoved*[T: SomeLinkedList](a, b: var T) = addMoved(a, b)

proc prependMoved*[T: SomeLinkedList](a, b: var T) =
  addMoved(b, a)
  swap a, b

proc prepend*[T: SomeLinkedList](a: var T; b: T) =
  var added = copy(b)
  prependMoved(a, added)
