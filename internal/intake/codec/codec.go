// Package codec unpacks the formats that Go's own library lacks.
//
// A workspace's tests grade a folder, and so build with the tag synclab_lean,
// which spares students the download of these modules.
package codec
